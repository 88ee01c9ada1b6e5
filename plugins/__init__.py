"""Value analyses and editor integrations, built on the checker's interfaces."""
