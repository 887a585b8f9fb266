"""The addresses that the server answers, a module for each page or part of the API."""
