/** The next names in a series: after "MP-009/A" comes "MP-010/A". A name with no number gets one. */
export function following(name: string, count: number): string[] {
  const [, head, digits, tail] = /^(.*?)(\d+)(\D*)$/.exec(name) ?? ["", `${name}-`, "1", ""];
  return Array.from({ length: count }, (_, step) => {
    const number = BigInt(digits!) + BigInt(step + 1);
    return `${head}${`${number}`.padStart(digits!.length, "0")}${tail}`;
  });
}
