// The modules of the pages for trees.
import "./editor.js";
import "./arcs.js";
import "./drawings.js";
