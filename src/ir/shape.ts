/** What a template expects of a value; it becomes the module's `.d.ts`. A shape with nothing set accepts anything. */
export interface Shape {
  printed?: boolean;
  /** Passed on to something that inference cannot see into, so other members may be read too. */
  open?: boolean;
  /** The key must be given. */
  required?: boolean;
  fields?: Map<string, Shape>;
  /** It is looped over or indexed, and holds these. */
  items?: Shape;
  /** What holds the `items`, if not a `Collection`: "Iterable" rules out an object's values, "OneOrMany" allows one alone. */
  container?: "Iterable" | "OneOrMany";
  /** TypeScript for further forms that it may take, or alone for its only form. Never built from a template's text. */
  type?: string;
  /** TypeScript for forms that are converted to the above. They say nothing where the above accept anything. */
  converted?: Set<string>;
}
