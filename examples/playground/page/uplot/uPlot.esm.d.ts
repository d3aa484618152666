// The server answers for this folder with uPlot's own files.
export { default } from "uplot";
