import { Box } from "@mantine/core";
import { useNavigate } from "react-router";
import { useGet } from "@/api";
import { common } from "@/i18n";
import {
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
  CertificateFields,
  certificateValues,
  checkPoints,
  gridPath,
  saveCertificate,
} from "./CertificateFields";
import type { Entry } from "./kinds";
import { t } from "./messages";

function Entering({ standard, wrong }: { standard: Standard; wrong?: Entry }) {
  const navigate = useNavigate();
  const back = `/standards/${standard.id}`;
  const form = useApiForm({
    initial: certificateValues(wrong),
    validate: (values) => checkPoints(standard.kind, values),
    fieldOf: (path): string => gridPath(path, form.getValues()),
    submit: (values) => saveCertificate(standard, { ...values, replaces_id: wrong?.id }),
    success: common("saved"),
    onDone: ({ id }) => void navigate(`${back}?entry=${id}`, { replace: true }),
  });
  return (
    <Page
      title={wrong ? t("correctTitle", { number: wrong.number }) : t("addCertificate")}
      subtitle={wrong && t("correctHelp")}
      back={{ to: back, label: standardName(standard) }}
    >
      <Box maw={920}>
        <Section>
          <Form form={form} onCancel={() => navigate(back)}>
            <CertificateFields form={form} kind={standard.kind} standard={standard} />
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
  const wrong = useGet(
    "/standards/{id}/certificates/{certificate_id}",
    { path: { id, certificate_id: corrects } },
    { enabled: !!corrects },
  );
  return (
    <Loaded query={standard}>
      {(data) =>
        corrects ? (
          <Loaded query={wrong}>{(entry) => <Entering standard={data} wrong={entry} />}</Loaded>
        ) : (
          <Entering standard={data} />
        )
      }
    </Loaded>
  );
}
