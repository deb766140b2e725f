import { Box } from "@mantine/core";
import { useNavigate } from "react-router";
import { useGet } from "@/api";
import { common } from "@/i18n";
import {
  Empty,
  Form,
  Loaded,
  Page,
  Section,
  TextareaField,
  useApiForm,
  useRouteId,
  useUrlState,
} from "@/kit";
import { named, standardName, type Standard } from "@/vocabulary";
import {
  certificateValues,
  checkPoints,
  gridPath,
  saveCertificate,
  useEntries,
} from "./certificate";
import { CertificateFields } from "./CertificateFields";
import type { Entry } from "./kinds";
import { t } from "./messages";
import { certificatesOf, kindsOf, withEntry, type Certificate } from "./quantities";

function Entering({ standard, wrong }: { standard: Standard; wrong?: Certificate }) {
  const navigate = useNavigate();
  const back = `/standards/${standard.part_of_id ?? standard.id}`;
  const kinds = kindsOf(standard);
  const form = useApiForm({
    initial: certificateValues(standard, wrong),
    validate: (values) => checkPoints(kinds, values),
    fieldOf: (path): string => gridPath(path, kinds, form.getValues()),
    submit: (values) => saveCertificate(standard, values),
    success: common("saved"),
    onDone: ({ id }) => void navigate(`${back}?entry=${id}`, { replace: true }),
  });
  return (
    <Page
      title={wrong ? t("correctTitle", { number: wrong[0].number }) : t("addCertificate")}
      subtitle={wrong && t("correctHelp")}
      back={{ to: back, label: standardName(standard) }}
    >
      <Box maw={920}>
        <Section>
          <Form form={form} onCancel={() => navigate(back)}>
            <CertificateFields form={form} standard={standard} />
            {wrong && <TextareaField {...named("reason")} required />}
          </Form>
        </Section>
      </Box>
    </Page>
  );
}

/** Enters a standard's certificate; with `?corrects=`, in place of a wrong entry. */
export default function NewCertificatePage() {
  const id = useRouteId();
  const [corrects] = useUrlState("corrects");
  const standard = useGet("/standards/{id}", { path: { id } });
  const entries = useEntries(id);
  const correcting = (data: Standard, all: Entry[]) => {
    const wrong = withEntry(certificatesOf(data, all), corrects);
    return wrong ? <Entering standard={data} wrong={wrong} /> : <Empty>{t("noSuchEntry")}</Empty>;
  };
  return (
    <Loaded query={standard}>
      {(data) =>
        corrects ? (
          <Loaded query={entries}>{({ items }) => correcting(data, items)}</Loaded>
        ) : (
          <Entering standard={data} />
        )
      }
    </Loaded>
  );
}
