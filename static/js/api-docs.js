// Starts Swagger UI. It is a file of its own because the site allows no inline script.
const holder = document.getElementById("api");

SwaggerUIBundle({
  domNode: holder,
  url: holder.dataset.schema,
  deepLinking: true,
  validatorUrl: null,
  // Lets "Try it out" write as whoever is signed in to the site.
  requestInterceptor(request) {
    request.headers["X-CSRFToken"] = holder.dataset.csrf;
    return request;
  },
});
