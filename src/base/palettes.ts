/** Colour scales that people with colour blindness can read. */

/** Okabe and Ito 2008. */
export const CATEGORIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#222222"];

/** Five stops each: viridis, and Cynthia Brewer's YlOrRd and RdBu (reversed). */
export const RAMPS = {
  usual: ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"],
  heat: ["#ffffb2", "#fecc5c", "#fd8d3c", "#f03b20", "#bd0026"],
  difference: ["#0571b0", "#92c5de", "#f7f7f7", "#f4a582", "#ca0020"],
};
