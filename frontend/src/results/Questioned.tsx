import { catalogue } from "@/i18n";
import { Section } from "@/kit";
import { Findings, type Finding } from "./Findings";

const t = catalogue({
  title: { en: "Check these figures", pt: "Confira estes valores" },
  help: {
    en: "Each would be raised in a calibration that uses this record.",
    pt: "Cada um será apontado nas calibrações que usarem esta ficha.",
  },
});

/** The figures of a record that are blank, impossible or unusual. */
export function Questioned({ findings }: { findings: Finding[] | undefined }) {
  if (!findings?.length) return null;
  return (
    <Section title={t("title")} description={t("help")}>
      <Findings findings={findings} />
    </Section>
  );
}
