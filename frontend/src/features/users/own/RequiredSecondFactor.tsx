import { Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { loadMe, notifyError, signOut } from "@/api";
import { confirmLeave, Dialog, Loaded } from "@/kit";
import { askForOffer, Enrolment } from "./enrolment";
import { t } from "./messages";

/** Over the page, whose requests wait until it is done. */
export default function RequiredSecondFactor() {
  const [round, setRound] = useState(0);
  const offer = useQuery({
    queryKey: ["second-factor-offer", round],
    queryFn: () => askForOffer({}),
    staleTime: "static",
    gcTime: 0,
    placeholderData: (previous) => previous,
  });
  return (
    <Dialog title={t("setUpTitle")} zIndex={400}>
      <Text size="sm" fw={600} mb="xs">
        {t("required")}
      </Text>
      <Loaded query={offer}>
        {(data) => (
          <Enrolment
            offer={data}
            onDone={() => void loadMe().catch(notifyError)}
            onExpired={() => setRound(round + 1)}
            onCancel={() => confirmLeave(signOut)}
            cancelLabel={t("signOut")}
          />
        )}
      </Loaded>
    </Dialog>
  );
}
