// Makes one sheet from a list of records in a process of its own, and prints that process's peak memory in bytes.
const [module, count] = process.argv.slice(2);
const { default: render } = await import(module);
const r = Array.from({ length: Number(count) }, (_, index) => ({
  id: index + 1,
  name: `Zoë Müller ${index}`,
  email: `user${index}@example.org`,
  city: "São Paulo",
  score: (index * 37) % 1000,
}));
if (render({ r }).length < r.length) throw new Error("the sheet is too small to hold its rows");
console.log(process.resourceUsage().maxRSS * 1024);
