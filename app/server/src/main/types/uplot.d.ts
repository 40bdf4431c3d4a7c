// The server answers /assets/uplot.js from the webjar. These are the types of the same release.
import uPlot from "uplot";
export default uPlot;
