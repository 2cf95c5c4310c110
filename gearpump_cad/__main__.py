from gearpump_cad.cli.app import main

main()
