export type { Format as DocumentFormat } from "../documents/archive/package.ts";
export type { Series } from "../documents/charts/series.ts";
export type { Adjustment, PictureOptions } from "../documents/pictures/frames.ts";
export type { DocumentContext } from "../documents/pictures/marked.ts";
export type { CellValue } from "../documents/sheets/cells.ts";
export type { CellOptions, RecordOptions } from "./cells.ts";
export type { OfficeDocument, SeriesValues } from "./document.ts";
export type { Inspection } from "./inspect.ts";
export { type DocumentOptions, loadDocument, loadTemplate, type OfficeTemplate } from "./load.ts";
