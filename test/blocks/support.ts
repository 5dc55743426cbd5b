export const block = (name: string, body: string) => `<!-- BEGIN ${name} -->${body}<!-- END ${name} -->`;
