// The pages that every language renders. Each is written once, around a function that spells a language's tags.

export interface Row {
  readonly id: number;
  readonly name: string;
  readonly email: string;
  readonly city: string;
  readonly score: number;
}

// Engines spell escaped quotes differently, so the values that need escaping hold only & < and >.
const NAMES: readonly string[] = [
  "Ada Lovelace",
  "Zoë Müller",
  "Tom & Jerry",
  "Grace Hopper",
  "Alan Turing",
  "李雷",
  "Edsger Dijkstra",
  "<b>Barbara</b> Liskov",
];
const CITIES: readonly string[] = ["London", "Paris", "São Paulo", "New York", "Berlin"];

export function rowAt(index: number): Row {
  return {
    id: index + 1,
    name: NAMES[index % NAMES.length] ?? "",
    email: `user${index}@example.org`,
    city: CITIES[index % CITIES.length] ?? "",
    score: (index * 37) % 1000,
  };
}

/** Passed through JSON, as data from a database or an API would be. */
export function tableRows(count: number): Row[] {
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, index) => rowAt(index))));
}

export const TABLE_HEAD =
  '<table class="people">\n<thead><tr><th>#</th><th>Name</th><th>City</th><th>Score</th></tr></thead>\n<tbody>\n';
export const TABLE_FOOT = "</tbody>\n</table>\n";

export function tableRow(field: (name: keyof Row) => string): string {
  return `<tr><td>${field("id")}</td><td><a href="mailto:${field("email")}">${field("name")}</a></td><td>${field("city")}</td><td class="num">${field("score")}</td></tr>`;
}

/** `open` and `close` are the loop's tags. */
export function tablePage(open: string, field: (name: keyof Row) => string, close: string): string {
  return TABLE_HEAD + open + tableRow(field) + close + TABLE_FOOT;
}

export const TOKENS = { title: "Terms & conditions", user: "Zoë Müller", plan: "Team", year: 2026 } as const;

const PARAGRAPH =
  "<p>These terms apply to each order that you place with us. Please read them with care, and keep a copy for your records. We may change them from time to time, and the version in force is the one shown here.</p>\n";

/** About 9 KB of text around five tokens. */
export function staticPage(token: (name: keyof typeof TOKENS) => string): string {
  const section = PARAGRAPH.repeat(20);
  return `<html>\n<head><title>${token("title")}</title></head>\n<body>\n<h1>${token("title")}</h1>\n<p>Hello, ${token("user")}.</p>\n${section}<h2>Your plan is ${token("plan")}</h2>\n${section}<footer>© ${token("year")}</footer>\n</body>\n</html>\n`;
}
