// Starts Swagger UI on the page for trying the API.
"use strict";

const place = document.getElementById("swagger-ui");

function withCredentials(request) {
  const given = request.headers.Authorization;
  if (given) {
    // A key that was pasted alone gets the word that the header needs.
    request.headers.Authorization = `Token ${given.trim().replace(/^Token\s+/i, "")}`;
  } else if (request.method && request.method !== "GET") {
    // Signing in in another tab changes the cookie, which the page cannot know of.
    request.headers["X-CSRFToken"] = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? place.dataset.csrf;
  }
  return request;
}

SwaggerUIBundle({
  domNode: place,
  url: place.dataset.schema,
  requestInterceptor: withCredentials,
  deepLinking: true,
  docExpansion: "none",
  defaultModelsExpandDepth: 0,
  tryItOutEnabled: true,
  // Otherwise the schema's address would be sent to a validator on another host.
  validatorUrl: null,
});
