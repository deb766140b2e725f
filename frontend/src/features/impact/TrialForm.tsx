import { api, call } from "@/api";
import { formatDate } from "@/i18n";
import { Fields, Form, SelectField, TextareaField, useApiForm, hint } from "@/kit";
import { named, type Standard } from "@/vocabulary";
import {
  certificateRequest,
  certificateValues,
  checkPoints,
  gridPath,
  type CertificateValues,
} from "../standards/certificate";
import { CertificateFields } from "../standards/CertificateFields";
import { kindsOf, withEntry, type Certificate } from "../standards/quantities";
import { t } from "./messages";

const NEW = "new";

interface Props {
  standard: Standard;
  /** Those that it may correct. */
  certificates: Certificate[];
  typed: CertificateValues | null;
  onDone: (typed: CertificateValues) => void;
  close: () => void;
}

/** A certificate of the standard that is tried without being stored. */
export function TrialForm({ standard, certificates, typed, onDone, close }: Props) {
  const kinds = kindsOf(standard);
  const correcting = (wrong?: Certificate) => ({
    ...certificateValues(standard, wrong),
    replaces_id: wrong?.[0].id ?? NEW,
  });
  const form = useApiForm<CertificateValues, CertificateValues>({
    initial: typed
      ? { ...typed, replaces_id: typed.replaces_id ?? NEW }
      : correcting(certificates[0]),
    validate: (values) => checkPoints(kinds, values),
    fieldOf: (path): string =>
      gridPath(path.replace(/^standard_certificate\./, ""), kinds, form.getValues()),
    submit: async (given) => {
      const values =
        given.replaces_id === NEW ? { ...given, replaces_id: null, reason: null } : given;
      const { id, body } = certificateRequest(standard, values);
      // Asked here so that a refusal appears at its field.
      await call(
        api.POST("/standards/{id}/impact", {
          params: { path: { id }, query: { limit: 1 } },
          body: { standard_certificate: body },
        }),
      );
      return values;
    },
    onDone: (values) => {
      close();
      onDone(values);
    },
  });
  form.watch("replaces_id", ({ value }) =>
    form.setValues(correcting(withEntry(certificates, value))),
  );
  const corrections = certificates.map(([{ id, number, calibrated_on }]) => ({
    value: id,
    label: t("corrects", { number, day: formatDate(calibrated_on) }),
  }));
  return (
    <Form form={form} onCancel={close} submitLabel={t("compute")}>
      <Fields>
        <SelectField
          name="replaces_id"
          label={t("nature")}
          {...hint(t("typeHelp"))}
          data={[...corrections, { value: NEW, label: t("isNew") }]}
        />
        {form.values.replaces_id !== NEW && (
          <TextareaField {...named("reason")} minRows={1} required />
        )}
      </Fields>
      <CertificateFields form={form} standard={standard} />
    </Form>
  );
}
