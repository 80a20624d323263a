// Each module listens on the document, so it keeps working when a page is patched.
import "./navigate.js";
import "./reading.js"; // before keys.js, since a chosen word takes the arrows
import "./keys.js";
import "./box.js";
import "./excerpt.js";
import "./trees.js";
import "./upload.js";
import "./console.js";
