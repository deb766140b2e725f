import { Alert, Button, Group } from "@mantine/core";
import { Link } from "react-router";
import { can, useGet } from "@/api";
import { Form, Loaded, To, useApiForm, ChoiceField, Note } from "@/kit";
import { kindName } from "@/vocabulary";
import { CustomerForm } from "../customers/CustomerForm";
import { InstrumentForm } from "../instruments/InstrumentForm";
import { LaboratoryForm, saveLaboratory } from "../settings/LaboratoryForm";
import { UserForm } from "../users/UserForm";
import { Done } from "./Done";
import { t } from "./messages";
import { STEPS, type StepProps } from "./progress";

export const LaboratoryStep = ({ progress, onDone }: StepProps) => (
  <LaboratoryForm laboratory={progress.laboratory} onDone={onDone} submitLabel={t("next")} />
);

export function ApprovalStep({ progress: { laboratory, signatories, done }, onDone }: StepProps) {
  const form = useApiForm({
    initial: { who: "another" },
    submit: () => saveLaboratory(laboratory, { allow_self_approval: true }),
    onDone,
  });
  if (done.approval) {
    return (
      <Done onDone={onDone}>
        {t("approvers", { names: signatories.map(({ name }) => name).join(", ") })}{" "}
        {laboratory.allow_self_approval && t("selfApproving")}
      </Done>
    );
  }
  const another = form.values.who === "another";
  return (
    <>
      <Form form={form} submitLabel={another ? null : t("next")}>
        <ChoiceField
          name="who"
          label={t("who")}
          options={[
            { value: "another", label: t("another"), description: t("anotherHelp") },
            { value: "myself", label: t("myself"), description: t("myselfHelp") },
          ]}
        />
      </Form>
      {another && <UserForm roles={["signatory"]} onDone={onDone} submitLabel={t("next")} />}
    </>
  );
}

export function CustomerStep({ progress: { customer }, onDone }: StepProps) {
  if (!customer) return <CustomerForm brief onDone={onDone} submitLabel={t("next")} />;
  return (
    <Done onDone={onDone}>
      <To to={`/customers/${customer.id}`}>{customer.name}</To>
    </Done>
  );
}

export function InstrumentStep({
  progress: { instrument, customer, procedure },
  onDone,
}: StepProps) {
  const presets = useGet("/procedure-presets");
  if (instrument) {
    return (
      <Done onDone={onDone}>
        <To to={`/instruments/${instrument.id}`}>{instrument.identification}</To> ·{" "}
        {kindName(instrument.kind)}
      </Done>
    );
  }
  return (
    <Loaded query={presets}>
      {({ items }) => {
        const preset = items.find((one) => one.procedure.title === procedure?.title);
        const defaults = {
          customer_id: customer?.id,
          kind: (procedure?.kinds ?? preset?.kinds)?.[0],
        };
        return (
          <InstrumentForm
            key={customer?.id}
            complete
            defaults={defaults}
            onDone={onDone}
            submitLabel={t("next")}
          />
        );
      }}
    </Loaded>
  );
}

export function CalibrationStep({ progress: { done, instrument, session } }: StepProps) {
  const left = STEPS.filter((step) => step !== "calibration" && !done[step]);
  return (
    <>
      {left.length > 0 && (
        <Alert color="yellow">
          {t("stepsLeft", { steps: left.map((step) => t(step)).join(", ") })}
        </Alert>
      )}
      <Note>{t("unaccredited")}</Note>
      {!session && !can("calibrate") && <Note>{t("needsTechnician")}</Note>}
      <Group justify="flex-end">
        {session && (
          <Button component={Link} to={`/calibrations/${session.id}`}>
            {t("openCalibration")}
          </Button>
        )}
        {!session && instrument && can("calibrate") && (
          <Button component={Link} to={`/calibrations/new?instrument=${instrument.id}`}>
            {t("calibrate")}
          </Button>
        )}
      </Group>
    </>
  );
}
