import type { Attributes, Content } from "../markup.ts";

export type Scalar = string | number;

/** A list keeps its order, where an object puts integer keys first. */
export type Options =
  | readonly (Scalar | readonly [value: Scalar, label: Content] | { readonly value: Scalar; readonly label: Content })[]
  | ReadonlyMap<Scalar, Content>
  | Readonly<Record<string, Content>>;

interface Common {
  readonly name?: string | undefined;
  /** Of several, the first is the label and the others are hints. */
  readonly label?: Content | readonly Content[] | undefined;
  readonly attributes?: Attributes | undefined;
  readonly frozen?: boolean | undefined;
}

interface TextElement extends Common {
  readonly type: "text" | "password" | "textarea" | "hidden";
  /** Where the form has no default for it. A list goes with a name such as `tags[]`. */
  readonly value?: Scalar | readonly Scalar[] | undefined;
}

interface SelectElement extends Common {
  readonly type: "select" | "hiddenselect";
  readonly options: Options;
  readonly multiple?: boolean | undefined;
  readonly value?: Scalar | readonly Scalar[] | undefined;
}

interface ToggleElement extends Common {
  readonly type: "checkbox" | "radio";
  /** What it sends when checked. */
  readonly value?: Scalar | undefined;
  readonly text?: Content | undefined;
  readonly checked?: boolean | undefined;
}

/** A check box that also sends a value when it is not checked. */
interface TwoValueElement extends Common {
  readonly type: "advcheckbox";
  readonly values?: readonly [off: Scalar, on: Scalar] | undefined;
  readonly text?: Content | undefined;
  readonly checked?: boolean | undefined;
}

interface FileElement extends Common {
  readonly type: "file";
}

interface ButtonElement extends Common {
  readonly type: "submit" | "reset" | "button";
  readonly value?: Scalar | undefined;
}

interface ImageElement extends Common {
  readonly type: "image";
  readonly src: string;
}

interface ContentElement extends Common {
  readonly type: "static" | "header" | "html" | "xbutton";
  readonly text?: Content | undefined;
}

interface LinkElement extends Common {
  readonly type: "link";
  readonly href: string;
  readonly text: Content;
}

export interface GroupElement extends Common {
  readonly type: "group";
  readonly elements: readonly FormElement[];
  /** Several are used in turn. A no-break space by default. */
  readonly separator?: Content | readonly Content[] | undefined;
  /** Whether `first` in the group `person` is named `person[first]`. True by default. */
  readonly appendName?: boolean | undefined;
}

export interface DateSettings {
  /** A menu for each of the letters `dDlWmMFyYgGhHisaA`, as PHP's `date` reads them. "dMY" by default. */
  readonly format?: string;
  /** Of the names of days and months. "en" by default. */
  readonly language?: string;
  readonly minYear?: number;
  readonly maxYear?: number;
  /** The step by letter: `{ i: 15 }`. */
  readonly optionIncrement?: Readonly<Record<string, number>>;
  readonly addEmptyOption?: boolean;
  readonly emptyOptionText?: Content;
}

export interface DateElement extends Common {
  readonly type: "date";
  readonly settings?: DateSettings | undefined;
}

export type FormElement =
  | TextElement
  | SelectElement
  | ToggleElement
  | TwoValueElement
  | FileElement
  | ButtonElement
  | ImageElement
  | ContentElement
  | LinkElement
  | GroupElement
  | DateElement;

/** What the rules read of an uploaded file. A `File` is one. */
export interface Upload {
  readonly name: string;
  readonly size: number;
  readonly type: string;
}

export type FormValue = string | boolean | Upload | FormValue[] | FormValues;

export interface FormValues {
  [name: string]: FormValue | undefined;
}
