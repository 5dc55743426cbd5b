import { register } from "node:module";

// `node --import ninelives/register app.js`
register("./node-hooks.js", import.meta.url);
