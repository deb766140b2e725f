import { Modal, type ModalProps } from "@mantine/core";
import { useEffect, useLayoutEffect, useState, useSyncExternalStore, type ReactNode } from "react";
import { useLocation, useNavigationType } from "react-router";
import { owesSecondFactor, useSession } from "@/api";
import { common } from "@/i18n";
import { confirmLeave, InRegion, useQuestion, useRegion, type Region } from "./unsaved";

interface Opened {
  key: number;
  title: string;
  size: string | number;
  content: ReactNode;
  close: () => void;
}

let stack: Opened[] = [];
let count = 0;
const listeners = new Set<() => void>();

function show(next: Opened[]) {
  stack = next;
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Opens a dialog. Return a component from `content`, so that it can hold a form. */
export function openDialog(
  title: string,
  content: (close: () => void) => ReactNode,
  size: string | number = "lg",
): void {
  const key = ++count;
  const close = () => show(stack.filter((dialog) => dialog.key !== key));
  show([...stack, { key, title, size, close, content: content(close) }]);
}

type DialogProps = Omit<ModalProps, "opened" | "onClose"> & { onClose?: () => void };

/** A `Dialog` that closes without a question. */
export function PlainDialog({ onClose, ...rest }: DialogProps) {
  const [cursor] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => cursor?.focus(), [cursor]);
  return (
    <Modal
      opened
      onClose={() => onClose?.()}
      withCloseButton={!!onClose}
      closeButtonProps={{ "aria-label": common("close") }}
      closeOnClickOutside={false}
      returnFocus={false}
      {...rest}
    />
  );
}

/**
 * Open while it is rendered; the cursor then goes back. Without `onClose` it must be answered.
 * It asks before it closes on unsaved work.
 */
export function Dialog({ onClose, outlivesPage, children, ...rest }: DialogProps & Region) {
  const region = useRegion(outlivesPage);
  const asking = useQuestion() !== null;
  return (
    <PlainDialog
      {...rest}
      onClose={onClose && (() => confirmLeave(onClose, region))}
      closeOnEscape={!asking && rest.closeOnEscape !== false}
    >
      <InRegion region={region}>{children}</InRegion>
    </PlainDialog>
  );
}

/** A dialog under another is hidden, and keeps what was typed in it. */
export function Dialogs() {
  const dialogs = useSyncExternalStore(subscribe, () => stack);
  const { me, expired } = useSession();
  const covered = expired || owesSecondFactor(me);
  const location = useLocation();
  const wentBack = useNavigationType() === "POP";
  // Going back leaves the page that they belong to.
  useLayoutEffect(() => {
    if (wentBack && stack.length) show([]);
  }, [location, wentBack]);
  return dialogs.map(({ key, title, size, content, close }, index) => {
    const top = !covered && index === dialogs.length - 1;
    return (
      <Dialog
        key={key}
        title={title}
        size={size}
        onClose={close}
        outlivesPage
        closeOnEscape={top}
        trapFocus={top}
        display={top ? undefined : "none"}
      >
        {content}
      </Dialog>
    );
  });
}
