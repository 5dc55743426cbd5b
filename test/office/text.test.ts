import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { grid, odg, odp, odt, page, text } from "../../fixtures/office/open-document.ts";
import { docx, PAGE_BREAK, paragraph, picture, run, table } from "../../fixtures/office/word.ts";
import { all, bodyOf, faultOf, linesOf, merged } from "./support.ts";

const r = [{ n: "one" }, { n: "two" }, { n: "three" }];
const word = (body: string, data: unknown) => bodyOf(docx(body), data);
const SEAMS = [
  "",
  '<w:proofErr w:type="spellStart"/>',
  '<w:bookmarkStart w:id="1" w:name="a"/><w:bookmarkEnd w:id="1"/>',
];
const LOOKS = ["", "<w:b/>", '<w:rFonts w:hint="eastAsia"/>'];

describe("tags", () => {
  test("work however the editor has cut them", () => {
    const line = "It’s [a.sum;frm=‘0 000,00’] or [a.none;ifempty=’n;a’], [sic], [a.date of birth].";
    const cuts = fc.array(fc.tuple(fc.nat(line.length), fc.constantFrom(...SEAMS), fc.constantFrom(...LOOKS)), {
      maxLength: 12,
    });
    fc.assert(
      fc.property(cuts, (given) => {
        const sorted = [[0, "", ""] as const, ...given.toSorted(([a], [b]) => a - b)];
        const pieces = sorted.map(([at], index) => line.slice(at, sorted[index + 1]?.[0]));
        const runs = sorted.map(([, seam, look], index) => seam + run(pieces[index], look));
        const spans = pieces.map((piece) => `<text:span>${piece}</text:span>`);
        for (const template of [docx(paragraph(runs.join(""))), odt(text(spans.join("")))]) {
          expect(linesOf(bodyOf(template, { a: { sum: 1234.5, none: "", "date of birth": "Al" } }))).toEqual([
            "It’s 1 234,50 or n;a, [sic], Al.",
          ]);
        }
      }),
      { seed: 8, numRuns: 30 },
    );
  });

  test("take the look of their first character, while a phrase in brackets keeps its own", () => {
    const body = word(paragraph(run("[a", "<w:b/>") + run("] [see ") + run("this", "<w:i/>") + run(" note]")), {
      a: "x",
    });
    expect(body).toContain(run("x", "<w:b/>"));
    expect(body).toContain(run("this", "<w:i/>"));
  });

  test("read double quotes and ampersands as they are typed", () => {
    const tags = `[d;frm='d &quot;day&quot;'] [q;if [val]='"a" &amp; b';then yes] [none;ifempty=a &amp; b] [o.R&amp;D;if [val]=&lt;;then &gt;]`;
    for (const template of [docx(paragraph(tags)), odt(text(tags))]) {
      expect(linesOf(bodyOf(template, { d: "2024-02-09", q: '"a" & b', none: "", o: { "R&D": "<" } }))).toEqual([
        "9 day yes a &amp; b &gt;",
      ]);
    }
  });

  test("are merged in headers and footers", () => {
    const { parts } = merged(
      docx(paragraph("x"), { header: paragraph("[onshow.a]"), footer: paragraph("[r.n;block=tbs:p]") }),
      { a: 1, r },
    );
    expect(linesOf(parts["word/header1.xml"] + parts["word/footer1.xml"])).toEqual(["1", "one", "two", "three"]);
  });

  test("replace the field whose code holds them", () => {
    const sign = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
    const code = (text: string) => `<w:r><w:instrText>${text}</w:instrText></w:r>`;
    const field =
      sign("begin") +
      code('IF 1 = 0 "[a;ope=doc') +
      code('field;frm=‘0.0’]" "X"') +
      sign("separate") +
      run("X", "<w:b/>") +
      sign("end");
    expect(word(paragraph(field), { a: 2 })).toContain(paragraph(run("2.0", "<w:b/>")));
    const conditional =
      '<text:conditional-text text:string-value-if-true="[a;ope=docfield]" text:string-value-if-false="X">X</text:conditional-text>';
    expect(linesOf(bodyOf(odt(text(conditional)), { a: 2 }))).toEqual(["2"]);
  });
});

describe("data", () => {
  test("keeps its line breaks, tabs and spaces, and loses its control characters", () => {
    const a = " a  b\tc\r\nd\0\x01p0\x02\uffff<&> ";
    expect(linesOf(word(paragraph("[a]"), { a }))).toEqual([" a  b\tc\ndp0&lt;&amp;&gt; "]);
    expect(linesOf(bodyOf(odt(text("[a]")), { a }))).toEqual(["␣a ␣b\tc\ndp0&lt;&amp;&gt;␣"]);
  });

  test("keeps its line breaks through the many pieces of a long table", () => {
    const values = Array.from({ length: 4000 }, (_, index) => `é${index}\n${index}`);
    expect(linesOf(word(table(["head"], ["[v.val;block=tbs:row]"]), { v: values }))).toEqual(["head", ...values]);
  });

  test("in an attribute gets no markup", () => {
    expect(word(paragraph(picture("[a]")), { a: 'x"\n\ty' })).toContain('descr="x&quot;&#10;&#9;y"');
  });

  test("never breaks the XML", () => {
    const tags = "[a] [a;frm=0.0] [a;ope=max:3] [a;ope=list] [a;if [val]=1;then x;else [val]]";
    const templates = [docx(paragraph(tags) + paragraph(picture("[a]"))), odt(text(tags))];
    const units = fc.oneof(
      fc.constantFrom(..."\0\x01\x02\x03\x05\r\n\t <>&\"'_[]\ufffe", "\ud800"),
      fc.string({ unit: "binary", maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.string({ unit: units }), (a) => {
        for (const template of templates) expect(bodyOf(template, { a })).not.toContain("[a]");
      }),
      { seed: 8, numRuns: 30 },
    );
  });
});

describe("blocks", () => {
  test("give each copy of a bookmark, a shape and a table its own id", () => {
    const marked = `<w:bookmarkStart w:id="1" w:name="m"/>${run("[r.n;block=tbs:p]")}<w:bookmarkEnd w:id="1"/>${picture()}`;
    const body = word(paragraph(marked), { r });
    expect(all(body, /w:name="(\w+)"/g)).toEqual(["m", "m_2", "m_3"]);
    expect(all(body, /bookmarkEnd w:id="(\d+)"/g)).toEqual(all(body, /bookmarkStart w:id="(\d+)"/g));
    for (const ids of [/bookmarkEnd w:id="(\d+)"/g, /docPr id="(\d+)"/g]) expect(new Set(all(body, ids)).size).toBe(3);
    expect(all(bodyOf(odt(grid("T", [["[r.n;block=tbs:table]"]])), { r }), /table:name="(\w+)"/g)).toEqual([
      "T",
      "T_2",
      "T_3",
    ]);
  });

  test("give each copy of a footnote's mark its own note, and drop the notes whose marks are gone", () => {
    const mark = (id: number) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
    const note = (id: number, words: string) => `<w:footnote w:id="${id}">${paragraph(words)}</w:footnote>`;
    const footnotes = `<w:footnote w:type="separator" w:id="0"><w:p/></w:footnote>${note(1, "each [t]")}${note(2, "last")}`;
    const template = docx(paragraph(run("[r.n;block=tbs:p]") + mark(1)) + paragraph(mark(2)), { footnotes });
    for (const [records, notes] of [
      [r, ["each T", "each T", "each T", "last"]],
      [[], ["last"]],
    ] as const) {
      const { parts } = merged(template, { r: records, t: "T" });
      const ids = notes.map((_, index) => `${index + 1}`);
      expect(linesOf(parts["word/footnotes.xml"])).toEqual(notes);
      expect(all(parts["word/footnotes.xml"], /w:id="(\d+)"/g)).toEqual(["0", ...ids]);
      expect(all(parts["word/document.xml"], /Reference w:id="(\d+)"/g)).toEqual(ids);
    }
  });

  test("repeat the paragraphs of a text box, which Word saves twice", () => {
    const box = `<w:txbxContent>${paragraph("[r.n;block=tbs:p]")}</w:txbxContent>`;
    const both = `<mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent>`;
    expect(all(word(paragraph(`<w:r>${both}</w:r>`), { r }), /preserve">(\w+)/g)).toEqual(["one", "two", "three"]);
  });

  test("begin and end in text of any look", () => {
    const body = text('a [r;block=begin][r.n] <text:span text:style-name="T1">b[r;block=end] c</text:span>');
    expect(linesOf(bodyOf(odt(body), { r }))).toEqual(["a one btwo bthree b c"]);
  });

  test("take the no-break space that French typing puts before a semicolon", () => {
    expect(linesOf(word(paragraph("[r.n\u00a0;block=tbs:p]"), { r }))).toEqual(["one", "two", "three"]);
  });

  test("that would break the file are refused", () => {
    const body = paragraph("[r;block=begin]") + table(["[r.n][r;block=end]"]);
    expect(faultOf(() => word(body, { r })).reason).toContain("different kinds of place ([r;block=begin] in the body");
  });

  test("leave a comment with the first copy", () => {
    const commented = `<w:commentRangeStart w:id="0"/>${run("[r.n;block=tbs:p]")}<w:commentRangeEnd w:id="0"/><w:r><w:commentReference w:id="0"/></w:r>`;
    expect(all(word(paragraph(commented), { r }), /comment\w+|\bone|two/g)).toEqual([
      "commentRangeStart",
      "one",
      "commentRangeEnd",
      "commentReference",
      "two",
    ]);
  });

  test("point each copy of a cross-reference at its own record's bookmark", () => {
    const link = `<w:hyperlink w:anchor="m">${run("[r.n;block=tbs:p]")}</w:hyperlink>`;
    const bookmark = '<w:bookmarkStart w:id="1" w:name="m"/><w:bookmarkEnd w:id="1"/>';
    const field = "<w:r><w:instrText> PAGEREF m \\h </w:instrText></w:r>";
    const uses = /(?:anchor="|REF )(\w+)/g;
    expect(all(word(paragraph(link + bookmark + field), { r }), uses).join()).toBe("m,m,m_2,m_2,m_3,m_3");
    expect(all(word(paragraph(field) + paragraph(run("[r.n;block=tbs:p]") + bookmark), { r }), uses)).toEqual(["m"]);
    const open = text('[r.n;block=tbs:p]<text:bookmark text:name="m"/><text:bookmark-ref text:ref-name="m"/>');
    expect(all(bodyOf(odt(open), { r }), /ref-name="(\w+)/g)).toEqual(["m", "m_2", "m_3"]);
  });

  test("without records leave no cell without a paragraph and no table without a row", () => {
    expect(word(table(["[r.n;block=tbs:p]"]), { r: [] })).toContain("</w:tcPr><w:p/></w:tc>");
    expect(word(table(["[r.n;block=tbs:row]"]), { r: [] })).toContain("<w:body><w:p/><w:sectPr>");
    expect(word(table(["[r.n;block=tbs:cell]"]), { r: [] })).not.toContain("<w:tbl>");
    const nested = word(table([table(["[r.n;block=tbs:row]"]), "kept"]), { r: [] });
    expect([all(nested, /<w:tbl>/g).length, all(nested, /<w:p\/>/g).length]).toEqual([1, 1]);
    expect(bodyOf(odt(grid("T", [["[r.n;block=tbs:row]"]])), { r: [] })).not.toContain("<table:");
  });

  test("make a page for each record, and none after the last", () => {
    const first = paragraph("[r.n;block=tbs:page]");
    expect(all(word(first + PAGE_BREAK + paragraph(""), { r }), /w:type="page"/g)).toHaveLength(2);
    expect(all(word(first + PAGE_BREAK + paragraph("End"), { r }), /w:type="page"/g)).toHaveLength(3);
    expect(all(word(first, { r }), /pageBreakBefore w:val="(\d)"/g)).toEqual(["0", "1", "1"]);
    const section = '<w:sectPr><w:pgSz w:w="1" w:h="2"/></w:sectPr>';
    expect(all(word(paragraph("[r.n;block=tbs:section]", section) + paragraph(""), { r }), /w:w="(\d+)"/g)).toEqual([
      "1",
      "1",
      "1",
    ]);
    expect(all(bodyOf(odt(text("[r.n;block=tbs:page]")), { r }), /text:style-name="(\w+)"/g)).toEqual([
      "Standard",
      "NextPage1",
      "NextPage1",
    ]);
    expect(linesOf(bodyOf(odt(text("[r.n;block=tbs:page]", "After") + text("")), { r }))).toEqual([
      "one",
      "two",
      "three",
    ]);
  });

  test.each([odp, odg])("repeat a slide of a %o", (make) => {
    const body = bodyOf(make(page("P", "[r.n;block=tbs:slide]")), { r });
    expect(linesOf(body)).toEqual(["one", "two", "three"]);
    expect(all(body, /page draw:name="(\w+)"/g)).toEqual(["P", "P_2", "P_3"]);
  });
});

describe("tables", () => {
  const withWide = (xml: string) => xml.replace(/(?=<\/w:tcPr><w:p><w:r><w:t[^>]*>wide)/, '<w:gridSpan w:val="2"/>');

  test.each([
    ["", "2,4", "aceg"],
    ["", [1, "3-9"], "bf"],
    ["", 0, "abcdefgh"],
    [";colshift=1", 2, "adeh"],
    [";colshift=-2", 4, "ae"],
    [";colset=1|3,4", 2, "abef"],
    [";colnum=1-[val]", 3, "dh"],
  ])("lose the columns of delcol%s for %j", (parameters, x, left) => {
    const rows = [[`a[x;ope=delcol${parameters}]`, ..."bcd"], [..."efgh"]];
    const body = word(table(...rows), { x });
    expect([linesOf(body).join(""), all(body, /<w:gridCol/g).length]).toEqual([left, left.length / 2]);
    expect(linesOf(bodyOf(odt(grid("T", rows)), { x })).join("")).toBe(left);
  });

  test("narrow a cell that spans a deleted column", () => {
    const body = word(withWide(table(["a[x;ope=delcol]", "b", "c"], ["wide", "z"])), { x: 2 });
    expect([linesOf(body), all(body, /gridSpan w:val="(\d)"/g)]).toEqual([["a", "c", "wide", "z"], ["1"]]);
  });

  test("merge the cells of equal values", () => {
    const body = word(table(["[m.val;block=tbs:row][m.val;ope=mergecell]"]), { m: ["a", "a", "b", "a"] });
    expect(all(body, /dxa"\/><w:vMerge w:val="(\w+)"/g)).toEqual(["restart", "continue", "restart", "restart"]);
  });

  test("grow by columns with parallel, beside a cell that spans", () => {
    const tag = "[r.n;block=tbs:cell;parallel=tbs:table]";
    const body = word(withWide(table(["a", "b", tag], ["wide", "[r.#]"])), { r });
    expect([linesOf(body).join(" "), all(body, /<w:gridCol/g).length]).toEqual(["a b one two three wide 1 2 3", 5]);
    expect(
      linesOf(
        bodyOf(
          odt(
            grid("T", [
              ["a", tag],
              ["b", "[r.#]"],
            ]),
          ),
          { r },
        ),
      ).join(" "),
    ).toBe("a one two three b 1 2 3");
  });
});
