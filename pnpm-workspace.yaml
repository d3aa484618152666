packages:
  - packages/*
  - examples
  - bench
  - test
  - test/previous-majors

allowBuilds:
  bun: true
  deno: true
  esbuild: true
  node: true
  workerd: true
