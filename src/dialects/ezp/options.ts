import type { EzpOverride } from "../../../runtime/ezp/design.ts";

/** Every path is relative to the root. */
export interface EzpOptions {
  /** eZ Publish: the design folders that `design:` searches in turn. Without any, it searches the root. */
  readonly designs?: readonly string[] | undefined;
  /** eZ Publish: override rules, or the path of an `override.ini`. The first that matches wins. */
  readonly overrides?: readonly EzpOverride[] | string | undefined;
  /** eZ Publish: locale files such as `ger-DE.ini`. The first is the page's; without any, that is eng-GB. */
  readonly locales?: readonly string[] | undefined;
  /** eZ Publish: Qt `.ts` files for `i18n`. The first that has a message wins. */
  readonly translations?: readonly string[] | undefined;
}
