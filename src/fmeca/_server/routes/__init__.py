"""The API, one module to a topic. Each has a `routes`, which the application finds itself."""
