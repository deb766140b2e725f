const inputsOf = (parent: Element | null | undefined) => [
  ...(parent?.querySelectorAll("input") ?? []),
];

/** The cell that an arrow key leads to, by where the cells stand on screen. */
export function neighbour(input: HTMLInputElement, key: string): HTMLInputElement | undefined {
  const row = input.closest("tr");
  if (!row) return undefined;
  if (key === "ArrowUp" || key === "ArrowDown") {
    const others = inputsOf(
      key === "ArrowUp" ? row.previousElementSibling : row.nextElementSibling,
    );
    return others[inputsOf(row).indexOf(input)] ?? others[0];
  }
  const { selectionStart, selectionEnd, value } = input;
  const whole = selectionStart === 0 && selectionEnd === value.length;
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  // Inside a figure, left and right move the caret.
  if (!step || !(whole || selectionStart === (step < 0 ? 0 : value.length))) return undefined;
  const tables = [
    ...((input.closest("[data-cards]") ?? input.closest("section"))?.querySelectorAll("table") ??
      []),
  ];
  const line = tables.flatMap((table) => inputsOf(table.rows[row.rowIndex]));
  return line[line.indexOf(input) + step];
}
