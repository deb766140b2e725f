import { useGet } from "@/api";
import { Empty, Loaded, Page, RecordPicker, Section, useUrlState } from "@/kit";
import { label, standardName } from "@/vocabulary";
import Impact from "./Impact";
import { t } from "./messages";

export default function ImpactPage() {
  const [id, setId] = useUrlState("standard");
  const [, setCorrected] = useUrlState("corrected");
  const standard = useGet("/standards/{id}", { path: { id } }, { enabled: !!id });
  return (
    <Page title={t("title")} subtitle={t("help")}>
      <RecordPicker
        label={label("standard_id")}
        maw={480}
        path="/standards"
        labelOf={standardName}
        value={id}
        onChange={(chosen) => {
          setCorrected(null);
          setId(chosen);
        }}
      />
      {id ? (
        <Loaded query={standard}>{(data) => <Impact key={id} standard={data} />}</Loaded>
      ) : (
        <Section>
          <Empty>{t("chooseStandard")}</Empty>
        </Section>
      )}
    </Page>
  );
}
