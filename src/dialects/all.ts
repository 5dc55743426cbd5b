import { it, phpdoc, phplib, sigma } from "./blocks/index.ts";
import { cats } from "./cats/index.ts";
import { ezc } from "./ezc/index.ts";
import { ezp } from "./ezp/index.ts";
import type { FrontEnds } from "./index.ts";
import { pax } from "./pax/index.ts";
import { smarty } from "./smarty/index.ts";
import { tbs } from "./tbs/index.ts";
import { office } from "./tbs/office/index.ts";

/** For the library, whose calls are synchronous and so cannot load a front end when they first need it. */
export const FRONT_ENDS: Required<FrontEnds> = { cats, smarty, tbs, it, sigma, phplib, ezc, ezp, pax, phpdoc, office };
