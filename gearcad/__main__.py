from gearcad.cli.app import main

main()
