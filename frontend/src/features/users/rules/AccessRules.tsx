import { Alert, Checkbox, Fieldset, Group, Stack } from "@mantine/core";
import { api, call, can, ifMatch, loadMe, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  CheckboxField,
  Form,
  hint,
  Loaded,
  Section,
  To,
  useApiForm,
  useField,
  valuesOf,
} from "@/kit";
import { roleName } from "@/vocabulary";
import { t } from "./messages";
import { Provider } from "./Provider";

const ROLES = ["admin", "signatory", "technician", "auditor", "customer"] as const;

function RolesField() {
  return (
    <Checkbox.Group
      {...useField("second_factor_roles")}
      label={t("secondFactor")}
      {...hint(t("secondFactorHelp"))}
    >
      <Group gap="md" my={6}>
        {ROLES.map((role) => (
          <Checkbox key={role} value={role} label={roleName(role)} />
        ))}
      </Group>
    </Checkbox.Group>
  );
}

function RulesForm({ rules }: { rules: Schema<"AccessRulesOut"> }) {
  const mail = useGet("/mail").data;
  const form = useApiForm({
    initial: valuesOf<Schema<"AccessRulesPatch">>(
      ["second_factor_roles", "password_at_approval", "refuse_common_passwords", "reset_by_mail"],
      rules,
    ),
    submit: (body) => call(api.PATCH("/access-rules", { headers: ifMatch(rules), body })),
    success: common("saved"),
    onDone: () => void loadMe(),
  });
  return (
    <Form form={form} submitLabel={can("administer") ? undefined : null}>
      <Fieldset variant="unstyled" disabled={!can("administer")}>
        <Stack gap="md">
          <RolesField />
          <CheckboxField
            name="password_at_approval"
            label={t("atApproval")}
            description={t("atApprovalHelp")}
          />
          <CheckboxField
            name="refuse_common_passwords"
            label={t("common")}
            description={t("commonHelp")}
          />
          <CheckboxField name="reset_by_mail" label={t("byMail")} description={t("byMailHelp")} />
        </Stack>
      </Fieldset>
      {form.values.reset_by_mail && mail && !mail.server && (
        <Alert color="yellow">
          {t("noServer")} <To to="/mail">{t("toMail")}</To>
        </Alert>
      )}
    </Form>
  );
}

export function AccessRules() {
  const rules = useGet("/access-rules");
  return (
    <Stack gap="md">
      <Section>
        <Loaded query={rules}>{(data) => <RulesForm key={data.version} rules={data} />}</Loaded>
      </Section>
      <Provider />
    </Stack>
  );
}
