// Meter files can be dropped on the page, and are sent with a progress bar.
// Without this script, the form is sent in the ordinary way.

const uploadForm = document.querySelector("form.drop-zone");
const fileInput = uploadForm.querySelector("input[type=file]");
const uploadButton = uploadForm.querySelector("button");
const uploadProgress = uploadForm.querySelector(".upload-progress");
const uploadBar = document.createElement("progress");
const uploadError = uploadForm.querySelector("[role=alert]");

function showSending(isSending) {
  uploadButton.disabled = isSending;
  uploadProgress.hidden = !isSending;
  if (isSending) uploadProgress.append(uploadBar);
  else uploadBar.remove();
}

function showUploadFailure() {
  showSending(false);
  uploadError.textContent = uploadForm.dataset.failedLabel;
  uploadError.hidden = false;
}

uploadForm.addEventListener("submit", (event) => {
  event.preventDefault();
  const request = new XMLHttpRequest();
  request.upload.addEventListener("progress", ({ loaded, total }) => {
    uploadBar.value = loaded / total;
  });
  request.addEventListener("error", showUploadFailure);
  request.addEventListener("load", () => {
    if (request.status !== 200) return showUploadFailure();
    // A user whose session has ended is redirected to the sign-in page instead.
    location.assign(request.response?.location ?? location.href);
  });
  request.open("POST", uploadForm.action);
  request.responseType = "json";
  request.setRequestHeader("Accept", "application/json");
  request.send(new FormData(uploadForm));
  uploadError.hidden = true;
  showSending(true);
});

const holdsFiles = (event) => event.dataTransfer.types.includes("Files");

addEventListener("dragover", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  uploadForm.classList.add("is-dragged-over");
});
addEventListener("dragleave", () => uploadForm.classList.remove("is-dragged-over"));
addEventListener("drop", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  uploadForm.classList.remove("is-dragged-over");
  if (uploadButton.disabled) return;
  fileInput.files = event.dataTransfer.files;
  uploadForm.scrollIntoView({ block: "nearest" });
  uploadForm.requestSubmit();
});
addEventListener("pageshow", (event) => event.persisted && showSending(false));

uploadForm.querySelector(".drop-hint").hidden = false;
