// The whole-record form: keeping files out of its small requests, and Enter in the right place.
(() => {
  "use strict";

  // A preview needs to know only that a file was chosen. Adding a row needs not even that.
  document.addEventListener("htmx:configRequest", ({ detail: { formData } }) => {
    const isPreview = formData.get("action") === "glance";
    for (const [name, value] of [...formData]) {
      if (!(value instanceof File)) continue;
      if (isPreview && value.name) formData.set(name, value.name);
      else formData.delete(name);
    }
  });

  document.addEventListener("keydown", (event) => {
    const { key, target, defaultPrevented, isComposing } = event;
    if (key !== "Enter" || defaultPrevented || isComposing || target.name !== "other") return;
    event.preventDefault();
    target.form.requestSubmit(target.closest("details").querySelector("button"));
  });
})();
