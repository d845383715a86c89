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

// Swagger UI takes its dark theme from a class.
function followTheme() {
  const { classList, dataset } = document.documentElement;
  const isSystemDark = matchMedia("(prefers-color-scheme: dark)").matches;
  classList.toggle("dark-mode", dataset.theme === "system" ? isSystemDark : dataset.theme === "dark");
}
followTheme();
addEventListener("theme-changed", followTheme);
