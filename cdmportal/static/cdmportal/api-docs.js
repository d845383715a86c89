const reference = document.getElementById("reference");

SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  // The default would send the document's address to a validator on the internet.
  validatorUrl: null,
  // Its links would stand inside buttons, which screen readers can't tell apart.
  deepLinking: false,
  defaultModelsExpandDepth: 0,
  requestInterceptor(request) {
    request.headers["X-CSRFToken"] = reference.dataset.csrf;
    return request;
  },
});
