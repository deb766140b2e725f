import { globSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Plugin } from "vite";

const CLASS = /m_[0-9a-f]{6,8}/g;
const read = (path: string) => readFileSync(path, "utf8");

/** The names that a file imports, for each module that it imports them from. */
const importsOf = (text: string) =>
  [...text.matchAll(/^import (?:\w+,? ?)?(?:\{([^}]*)\})? ?from "([^"]+)"/gm)].map(
    ([, names = "", from = ""]) => ({ names: names.match(/\w+/g) ?? [], from }),
  );

/** The classes of the Mantine components that the app imports, and of those that they import. */
function usedClasses(root: string): Set<string> {
  const files = new Set(globSync("src/**/*.ts{,x}", { cwd: root }).map((to) => join(root, to)));
  const classes = new Set<string>();
  // A set's iterator also visits what is added meanwhile.
  for (const file of files) {
    const text = read(file);
    for (const name of text.match(CLASS) ?? []) classes.add(name);
    for (const { names, from } of importsOf(text)) {
      if (from.startsWith(".") && from.endsWith(".mjs")) files.add(resolve(dirname(file), from));
      if (!from.startsWith("@mantine/")) continue;
      const folder = join(root, "node_modules", from, "esm");
      for (const part of importsOf(read(join(folder, "index.mjs")))) {
        const wanted = part.names.some((name) => names.includes(name));
        if (wanted && part.from.startsWith(".")) files.add(join(folder, part.from));
      }
    }
  }
  return classes;
}

/** Drops the rules of unused components from Mantine's style sheet. The rest keep their order. */
export const usedStyles = (root: string): Plugin => ({
  name: "used-styles",
  apply: "build",
  config: () => ({
    css: {
      postcss: {
        plugins: [
          {
            postcssPlugin: "used-styles",
            Once(sheet) {
              if (!/@mantine[\\/]core[\\/]/.test(sheet.source?.input.file ?? "")) return;
              const used = usedClasses(root);
              sheet.walkRules((rule) => {
                if (rule.selector.match(CLASS)?.every((name) => !used.has(name))) rule.remove();
              });
            },
          },
        ],
      },
    },
  }),
});
