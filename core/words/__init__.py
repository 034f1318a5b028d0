"""The labels that reports share with layer styles. Light enough for the dialogs to import."""
