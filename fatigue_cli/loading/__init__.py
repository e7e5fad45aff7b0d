"""What happens to the vessel: channels over time, which know no wall."""
