packages:
  - apps/*
  - packages/*
  - bench
  - e2e

# esbuild's binary comes in an optional dependency; its install script only checks it.
ignoredBuiltDependencies:
  - esbuild

# This client needs them only outside a browser, and `websocket` would bring native add-ons into the server's `ws`.
packageExtensions:
  "@placeos/ts-client@4":
    peerDependenciesMeta:
      node-fetch: { optional: true }
      websocket: { optional: true }
