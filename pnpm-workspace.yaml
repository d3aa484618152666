packages:
  - packages/*
  - examples
  - bench
  - test
  - test/previous-majors

allowBuilds:
  "@apollo/protobufjs": false
  bun: true
  deno: true
  esbuild: true
  protobufjs: false
  workerd: true
