"""What needs OpenCASCADE, through OCP 7.7 to 8. Import its modules after `load_ocp`."""
