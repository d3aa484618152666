// The examples run on Node 24, and are checked against the types of Node 20.
interface ImportMeta {
  main: boolean;
}
