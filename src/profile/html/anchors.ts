/** The id of a line in the heat map, or undefined where its file is not shown. */
export type Anchors = (file: string | undefined, line: number | undefined) => string | undefined;
