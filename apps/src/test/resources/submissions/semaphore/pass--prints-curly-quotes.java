class Sem { int n; Sem(int k){n=k;}
 synchronized void down() throws Exception { while(n==0) wait(); n--; }
 synchronized void up(){ n++; /* 5" disk */ System.out.println("say “up”"); notify(); } }
