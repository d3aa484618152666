// What the layers above the limiter need to check and add up loads as the limiter does.
export { isLoad, LARGEST_USED, LOAD_EXPECTED, toAmount, toLoad } from "../algorithms/amounts.js";
