import { Modal, type ModalProps } from "@mantine/core";
import { useEffect, useState } from "react";

/** A dialog that nobody asked for and that must be answered. The cursor then goes back. */
export function Interruption(props: Omit<ModalProps, "opened" | "onClose">) {
  const [cursor] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => cursor?.focus(), [cursor]);
  return <Modal opened onClose={() => {}} withCloseButton={false} returnFocus={false} {...props} />;
}
