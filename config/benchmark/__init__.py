"""The speed goals, each measured as a ratio in a throwaway installation."""
