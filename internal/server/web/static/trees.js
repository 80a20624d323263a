// The modules of the pages for trees.
import "./editor.js";
import "./drawings.js";
import "./arcs.js";
