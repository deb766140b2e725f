import { useGet } from "@/api";
import { common } from "@/i18n";
import { StandardField } from "@/inputs";
import { choices, DecimalField, Fields, Form, SelectField, useApiForm, Note } from "@/kit";
import { named } from "@/vocabulary";
import type { Link } from "./draft";
import { t, termName } from "./messages";

export const useStandard = (id: string | undefined) =>
  useGet("/standards/{id}", { path: { id: id ?? "" } }, { enabled: !!id }).data;

export function LinkForm(props: {
  link: Link | null;
  onDone: (link: Link) => void;
  close: () => void;
}) {
  const form = useApiForm({
    initial: props.link ?? ({ standard_id: "", term: "calibration", at: null } as Link),
    submit: async (link) => ({ ...link, at: link.term === "calibration" ? link.at : null }),
    onDone: (link) => {
      props.close();
      props.onDone(link);
    },
  });
  const standard = useStandard(form.values.standard_id);
  return (
    <Form form={form} onCancel={props.close} submitLabel={common("confirm")}>
      <Note>{t("linkHelp")}</Note>
      <StandardField {...named("standard_id")} required />
      <Fields>
        <SelectField
          name="term"
          label={t("term")}
          data={choices(["calibration", "resolution", "drift"], termName)}
        />
        {form.values.term === "calibration" && (
          <DecimalField {...named("at")} unit={standard?.unit} placeholder={t("worst")} />
        )}
      </Fields>
    </Form>
  );
}
