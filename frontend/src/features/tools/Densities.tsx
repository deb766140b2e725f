import { Box, Divider, Select } from "@mantine/core";
import { useGet } from "@/api";
import { formatDate } from "@/i18n";
import { choices, Fields, Loaded, RecordPicker, Section, useUrlState } from "@/kit";
import { methodName, label } from "@/vocabulary";
import { Comparison, useComparableMethods } from "../sessions/Comparison";
import { t } from "./messages";

export function Densities() {
  const [chosen, setMethod] = useUrlState("method");
  const [id, setId] = useUrlState("session");
  const methods = useComparableMethods().toSorted();
  const method = chosen || methods[0];
  const session = useGet("/calibration-sessions/{id}", { path: { id } }, { enabled: !!id });
  return (
    <Box maw={820}>
      <Section title={t("comparison")} description={t("comparisonHelp")}>
        <Fields>
          <Select
            label={label("method")}
            data={choices(methods, methodName)}
            value={method ?? null}
            onChange={(value) => {
              setMethod(value);
              setId(null);
            }}
          />
          <RecordPicker
            label={t("ours")}
            path="/calibration-sessions"
            query={{ method }}
            labelOf={(one) => `${one.instrument.identification} · ${formatDate(one.calibrated_on)}`}
            detailOf={(one) => one.customer.name}
            value={id}
            onChange={(value) => setId(value)}
          />
        </Fields>
        {id && <Divider label={t("against")} labelPosition="left" />}
        {id && <Loaded query={session}>{(data) => <Comparison key={id} session={data} />}</Loaded>}
      </Section>
    </Box>
  );
}
