{
  "conditions": [["OS=='linux'", {"sources": ["collisions.cc", "imports.cc", "partials.cc", "team.cc"]}]]
}
