import type { Raw } from "../../../runtime/raw.ts";

/** Hidden inputs, such as those that carry a frozen element's value. */
interface Carrying {
  readonly hidden: Raw;
}

interface RowView {
  readonly type: string;
  readonly id: string;
  readonly label: Raw;
  readonly hints: readonly Raw[];
  readonly error: Raw | undefined;
  readonly html: Raw;
  readonly required: boolean;
  /** Whether it is several controls: a group, a date or a run of radio buttons. */
  readonly compound: boolean;
  /** Whether a `<label>` can point at it. */
  readonly labelable: boolean;
  /** The ids of the hints and the error. */
  readonly describedBy: string;
}

/** What each of a form's templates is given. `attributes` begin with a space. */
export interface FormViews {
  input: { readonly attributes: Raw };
  textarea: { readonly attributes: Raw; readonly text: Raw };
  select: { readonly attributes: Raw; readonly options: readonly { readonly attributes: Raw; readonly label: Raw }[] };
  toggle: { readonly attributes: Raw; readonly id: string; readonly text: Raw } & Carrying;
  button: { readonly attributes: Raw; readonly text: Raw };
  link: { readonly attributes: Raw; readonly text: Raw };
  frozen: { readonly texts: readonly Raw[] } & Carrying;
  frozenTextarea: { readonly text: Raw; readonly wraps: boolean } & Carrying;
  frozenToggle: { readonly radio: boolean; readonly checked: boolean; readonly text: Raw } & Carrying;
  requiredNote: Record<string, never>;
  start: { readonly attributes: Raw };
  finish: Carrying;
  /** One control of a compound row. */
  part: Pick<RowView, "id" | "label" | "html" | "labelable">;
  row: RowView;
  layout: {
    readonly start: Raw;
    readonly finish: Raw;
    /** `id` is the control's, where the error has one. */
    readonly errors: readonly { readonly id: string | undefined; readonly message: Raw }[];
    readonly rows: readonly Raw[];
    readonly requiredNote: Raw | undefined;
  };
}

const MARK = '{if $required} <span class="required" aria-hidden="true">*</span>{/if}';

const NOTES = `{if $hints}<div class="hint" id="{$id}--hint">{foreach $hints as $hint}<div>{$hint}</div>{/foreach}</div>
{/if}{if $error}<div class="error" id="{$id}--error"><strong>{$error}</strong></div>
{/if}`;

// The templates down to `requiredNote` give QuickForm's bytes.
export const FORM_TEMPLATES: Readonly<Record<keyof FormViews, string>> = {
  input: "<input{$attributes} />",
  textarea: "<textarea{$attributes}>{$text}</textarea>",
  select: `<select{$attributes}>
{foreach $options as $option}\t<option{$option.attributes}>{$option.label}</option>
{/foreach}</select>`,
  toggle: '{$hidden}<input{$attributes} />{if $text != ""}<label for="{$id}">{$text}</label>{/if}',
  button: "<button{$attributes}>{$text}</button>",
  link: "<a{$attributes}>{$text}</a>",
  frozen: "{foreach $texts as $text}{if !$text@first}<br />{/if}{$text}{foreachelse}&nbsp;{/foreach}{$hidden}",
  frozenTextarea: "{if $wraps}{$text}\n{else}<pre>{$text}</pre>\n{/if}{$hidden}",
  frozenToggle: "<tt>{if $radio}({else}[{/if}{if $checked}x{else} {/if}{if $radio}){else}]{/if}</tt>{$hidden}{$text}",
  requiredNote:
    '<span style="font-size:80%; color:#ff0000;">*</span><span style="font-size:80%;"> denotes required field</span>',
  start: "<form{$attributes}>",
  finish: "{$hidden}</form>",
  part: `{if $label == ""}{elseif $labelable}<label for="{$id}">{$label}</label> {else}{$label} {/if}{$html}`,
  row: `{if $type == "header"}<h2>{$html}</h2>
{elseif $type == "html"}{$html}
{elseif $compound && ($label != "" || $error)}<fieldset class="field"{if $describedBy} aria-describedby="{$describedBy}"{/if}>
<legend>{$label}${MARK}</legend>
${NOTES}{$html}
</fieldset>
{else}<div class="field">
{if $label == ""}{elseif $labelable}<label for="{$id}">{$label}${MARK}</label>
{else}<span class="label">{$label}</span>
{/if}${NOTES}<div>{$html}</div>
</div>
{/if}`,
  layout: `{$start}
{if $errors}<div class="errors" role="alert">
<ul>
{foreach $errors as $error}<li>{if $error.id}<a href="#{$error.id}">{$error.message}</a>{else}{$error.message}{/if}</li>
{/foreach}</ul>
</div>
{/if}{foreach $rows as $row}{$row}{/foreach}{if $requiredNote}<p class="note">{$requiredNote}</p>
{/if}{$finish}
`,
};
