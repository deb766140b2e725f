import { api, call } from "@/api";
import { formatDate } from "@/i18n";
import { Fields, Form, SelectField, TextareaField, useApiForm, hint } from "@/kit";
import { named, type Standard } from "@/vocabulary";
import {
  certificateBody,
  CertificateFields,
  certificateValues,
  checkPoints,
  gridPath,
  type CertificateValues,
} from "../standards/CertificateFields";
import type { Entry } from "../standards/kinds";
import { t } from "./messages";

const NEW = "new";

interface Props {
  standard: Standard;
  /** The entries that it may correct. */
  entries: Entry[];
  typed: CertificateValues | null;
  onDone: (typed: CertificateValues) => void;
  close: () => void;
}

/** A certificate of the standard that is tried without being stored. */
export function TrialForm({ standard, entries, typed, onDone, close }: Props) {
  const correcting = (entry?: Entry) => ({
    ...certificateValues(entry),
    replaces_id: entry?.id ?? NEW,
  });
  const form = useApiForm<CertificateValues, CertificateValues>({
    initial: typed ? { ...typed, replaces_id: typed.replaces_id ?? NEW } : correcting(entries[0]),
    validate: (values) => checkPoints(standard.kind, values),
    fieldOf: (path): string =>
      gridPath(path.replace(/^standard_certificate\./, ""), form.getValues()),
    submit: async (given) => {
      const values =
        given.replaces_id === NEW ? { ...given, replaces_id: null, reason: null } : given;
      // Asked here so that a refusal appears at its field.
      await call(
        api.POST("/standards/{id}/impact", {
          params: { path: { id: standard.id }, query: { limit: 1 } },
          body: { standard_certificate: certificateBody(standard, values) },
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
    form.setValues(correcting(entries.find(({ id }) => id === value))),
  );
  const corrections = entries.map(({ id, number, calibrated_on }) => ({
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
      <CertificateFields form={form} kind={standard.kind} standard={standard} />
    </Form>
  );
}
