// What generated CATS modules import.
export { closeCell, closeGrid, openCell } from "./grid.ts";
export { closePage, hasField, keyword, openPage, overridden, shownRecords, timeWord } from "./page.ts";
export { fillPageSize, requestWord } from "./request.ts";
export { sliceWord } from "./slices.ts";
