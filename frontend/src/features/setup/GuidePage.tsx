import { Box, Flex, NavLink, ThemeIcon } from "@mantine/core";
import { Check } from "lucide-react";
import { useEffect } from "react";
import { Loaded, Page, Section, useLeave, useUrlState } from "@/kit";
import { t } from "./messages";
import { ProcedureStep } from "./ProcedureStep";
import { STEPS, useProgress, type Progress } from "./progress";
import { StandardsStep } from "./StandardsStep";
import {
  ApprovalStep,
  CalibrationStep,
  CustomerStep,
  InstrumentStep,
  LaboratoryStep,
} from "./steps";

const CONTENT = {
  laboratory: LaboratoryStep,
  standards: StandardsStep,
  procedure: ProcedureStep,
  approval: ApprovalStep,
  customer: CustomerStep,
  instrument: InstrumentStep,
  calibration: CalibrationStep,
};

function Guide({ progress }: { progress: Progress }) {
  const [chosen, choose] = useUrlState("step");
  const leave = useLeave();
  const step = STEPS.find((one) => one === chosen) ?? progress.next;
  // Held in the URL, so that a step stays on screen until the person moves on.
  useEffect(() => {
    if (!chosen) choose(step);
  });
  const Content = CONTENT[step];
  const following = STEPS.slice(STEPS.indexOf(step) + 1).find((one) => !progress.done[one]);
  return (
    <Flex gap="md" direction={{ base: "column", md: "row" }}>
      <Flex
        component="nav"
        aria-label={t("title")}
        direction={{ base: "row", md: "column" }}
        wrap="wrap"
        w={{ md: 170 }}
      >
        {STEPS.map((one, index) => (
          <NavLink
            key={one}
            component="button"
            w={{ base: "auto", md: "100%" }}
            px={7}
            styles={{ section: { marginInlineEnd: 6 } }}
            bdrs="sm"
            label={t(one)}
            active={one === step}
            aria-current={one === step ? "step" : undefined}
            onClick={() => one !== step && leave(() => choose(one))}
            leftSection={
              <ThemeIcon
                size={20}
                radius="xl"
                fz="xs"
                color={progress.done[one] ? "green" : "gray"}
                variant={progress.done[one] ? "filled" : "default"}
              >
                {progress.done[one] ? (
                  <Check size={13} role="img" aria-label={t("done")} />
                ) : (
                  index + 1
                )}
              </ThemeIcon>
            }
          />
        ))}
      </Flex>
      <Box flex={1} maw={920} miw={0}>
        <Section title={t(step)} description={t(`${step}Help`)}>
          <Content progress={progress} onDone={() => choose(following ?? "calibration")} />
        </Section>
      </Box>
    </Flex>
  );
}

export default function GuidePage() {
  const progress = useProgress();
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      <Loaded query={progress}>{(data) => <Guide progress={data} />}</Loaded>
    </Page>
  );
}
